from improver.cli import main

main()
