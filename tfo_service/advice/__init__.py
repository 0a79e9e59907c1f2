"""One plan from the latest reports, and which tankers it leaves out of reach."""
