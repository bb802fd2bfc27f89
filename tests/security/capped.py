"""The real commands, in a process that has little memory."""

from railops import cli

CAP = 400 * 1024 * 1024  # of data; each bomb in test_limits.py is larger than that when it is expanded

if __name__ == "__main__":
    import resource

    resource.setrlimit(resource.RLIMIT_DATA, (CAP, CAP))
    cli.main()
