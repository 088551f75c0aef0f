"""Random search, hill climbing and simulated annealing over a plan's State."""
