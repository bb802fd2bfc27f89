"""Django's two database backends, with what RailOps adds to each."""
