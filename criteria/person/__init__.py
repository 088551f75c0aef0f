"""From plain answers about a person to a profile, and from a profile back to plain words."""
