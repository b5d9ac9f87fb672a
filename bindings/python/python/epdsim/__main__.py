"""`python -m epdsim`."""

from ._runner import main

if __name__ == "__main__":
    main()
