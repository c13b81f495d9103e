packages:
  - packages/*
  - examples
  - benchmarks
  - tests
