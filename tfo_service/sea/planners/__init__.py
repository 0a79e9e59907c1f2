"""What steers the tugs at sea."""
