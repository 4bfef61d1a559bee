"""Finding the encoder and the model that learning is to begin with."""

from collections.abc import Callable

from cascade.base.errors import CascadeError, Location, located
from cascade.learning.encoder.downloading import fetch, find
from cascade.learning.encoder.encoder import open_encoder
from cascade.learning.model import Model
from cascade.learning.training.head_start import HeadStart
from cascade.query.models import model_path


def head_start(
    encoder: str | None, start: str | None, on_download: Callable[[str], None] | None = None
) -> HeadStart:
    """Open an encoder and a model by their names. Only with `on_download` is anything fetched."""
    model = Model.read(model_path(start)) if start else Model.of()
    if start and (recorded := model.encoder_name):
        if encoder and encoder != recorded.name and find(encoder).revision != recorded.revision:
            message = f"this model has the encoder {recorded.name}, so it cannot take another"
            raise CascadeError(message, Location(start))
        if on_download:
            with located(Location(start)):
                fetch(recorded.name, recorded.revision, on_download)
        return HeadStart(model.encoder, model)
    if not encoder:
        return HeadStart(None, model)
    name = fetch(encoder, None, on_download) if on_download else find(encoder)
    return HeadStart(open_encoder(name, encoder), model)
