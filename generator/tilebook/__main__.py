from tilebook.cli import main

main()
