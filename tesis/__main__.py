"""`python -m tesis`."""

from tesis._main import main

raise SystemExit(main())
