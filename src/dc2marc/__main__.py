from dc2marc.cli import main

main()
