"""What an exercise's own working and models tell about answers that nobody listed."""
