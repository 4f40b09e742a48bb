"""The theory beside a user's measurements, and fits of it to them."""
