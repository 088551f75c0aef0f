"""What a result means on site: the list of works, and what stands in their way."""
