"""What carries a station through an outage: the last known state in the browser, and the kit on paper."""
