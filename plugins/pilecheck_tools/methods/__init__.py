"""What the installed methods and codes say of themselves."""
