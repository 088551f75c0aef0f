"""Vector PDF. Nothing is imported here, so that the process that decodes a file starts quickly."""
