"""Steps that run other code: stylesheets, programs and plugins."""
