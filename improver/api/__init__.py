"""The functions behind the public API that read, write, score, improve and edit a plan."""
