site_name: nagshim
site_description: A free drop-in replacement for the NAG Library's multivariate chapter, G03
copyright: nagshim is not affiliated with NAG.
site_dir: build/site
use_directory_urls: false  # So that the site also works from a folder.
strict: true
hooks: [docs/site_hooks.py]
exclude_docs: /site_hooks.py

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false
  features: [navigation.tabs, content.code.copy]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences:
      preserve_tabs: true
  - toc:
      permalink: true

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            show_root_heading: true
            show_source: false
            show_bases: false
            members_order: source
            merge_init_into_class: true
            separate_signature: true
            filters: ["!^_"]

nav:
  - Home:
      - nagshim: index.md
      - Changes: CHANGELOG.md
  - Tutorials:
      - tutorials/relinking.md
      - tutorials/testing.md
      - tutorials/analysis.md
  - Guide:
      - Linking programs:
          - guide/install.md
          - guide/scan.md
          - guide/migration.md
          - guide/fortran.md
          - guide/toolbox.md
          - guide/supplying.md
          - guide/regression.md
          - guide/hosts.md
          - guide/compatibility.md
      - Python:
          - guide/python.md
          - guide/reports.md
          - guide/plots.md
          - guide/sklearn.md
          - guide/interfaces.md
  - Routines:
      - routines/README.md
      - routines/reference.md
      - Chapter G03:
          - routines/discriminant.md
          - routines/components.md
          - routines/rotations.md
          - routines/factors.md
          - routines/distances.md
          - routines/hierarchies.md
          - routines/kmeans.md
          - routines/scaling.md
          - routines/mixtures.md
      - Beside G03:
          - routines/distributions.md
          - routines/correlation.md
          - routines/sorting.md
          - routines/printers.md
  - Python reference:
      - api/fit.md
      - api/mv.md
      - api/interfaces.md
      - api/tools.md
  - Internals:
      - internals/performance.md
      - internals/formulas.md
      - internals/development.md
