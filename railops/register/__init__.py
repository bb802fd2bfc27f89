"""The chained register, private numbers and duty."""
