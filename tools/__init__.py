"""What the developers use, and students never need."""
