// Imported to measure what loading any file costs.
