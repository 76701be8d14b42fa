"""What is known of characters apart from their shapes."""
