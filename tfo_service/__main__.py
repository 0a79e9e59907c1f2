"""`python -m tfo_service` is `tfo`."""

from tfo_service.cli.main import main

if __name__ == "__main__":
    main()
