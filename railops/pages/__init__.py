"""What all pages share: signing in, access, formatting, styles and scripts."""
