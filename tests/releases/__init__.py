"""What each release offered and wrote, which every later one must honour."""
