"""Drive a rectangle, such as a wheelchair, through a plan from outside its entrance."""
