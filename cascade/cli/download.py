from functools import partial
from pathlib import Path

import click

from cascade.base.errors import Location, located
from cascade.query.models import is_bundled_name, model_path


def _model_named(name: str) -> Path | None:
    """Give the file of the model that a name means, or None if it means an encoder."""
    from cascade.learning.encoder.folders import CONFIG

    path = Path(name)
    if (path / CONFIG).is_file():
        return None
    is_model = path.is_file() or path.suffix == ".model" or is_bundled_name(name, Path())
    return model_path(name) if is_model else None


@click.command("download")
@click.argument("name")
def command(name: str) -> None:
    """Download the pretrained encoder that a model needs.

    NAME is a bundled model, a model's file, or an encoder's name on the Hugging Face hub.
    The files go to the hub's cache, in the folder that HF_HOME names, or ~/.cache/huggingface.

    \b
    Example:
      cascade download ud
    """
    from cascade.learning.encoder.downloading import fetch
    from cascade.learning.encoder.encoder import open_encoder
    from cascade.learning.model import Model

    say = partial(click.echo, err=True)
    if (path := _model_named(name)) is None:
        encoder = fetch(name, None, say)
    elif recorded := Model.read(path).encoder_name:
        with located(Location(name)):
            encoder = open_encoder(fetch(recorded.name, recorded.revision, say), str(path)).name
    else:
        say(f"The model {name} needs no encoder, so there is nothing to download.")
        return
    say(f"The encoder {encoder.name} is ready, in revision {encoder.revision}.")
