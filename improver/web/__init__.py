"""The server of the page in the browser. This package calls only the public API."""
