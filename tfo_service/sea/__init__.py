"""The problem on a real coast: land, weather, drift, rescue and its planners."""
