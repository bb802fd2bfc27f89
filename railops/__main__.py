from railops.cli import main

main()
