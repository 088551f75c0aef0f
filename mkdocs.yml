site_name: plan-improver
site_dir: out/site
use_directory_urls: false # so that the site opens from the disk, with no server
strict: true
exclude_docs: |
  *.py
  __pycache__/

validation:
  nav: { omitted_files: warn }
  links: { anchors: warn, absolute_links: warn, unrecognized_links: warn }

theme:
  name: readthedocs
  highlightjs: false # it would be fetched from the network
  navigation_depth: 2
extra_css: [site.css]

markdown_extensions:
  - toc:
      # GitHub keeps accents in an anchor, and the pages are read there too.
      slugify: !!python/name:markdown.extensions.toc.slugify_unicode
  - pymdownx.superfences

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            extensions: [docs/docstring_examples.py]
            preload_modules: [plans, criteria, operators] # where many of the public names are defined
            docstring_section_style: list
            docstring_options: { returns_multiple_items: false, returns_named_value: false }
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false

nav:
  - index.md
  - tutorial.md
  - How-to guides:
      - importing.md
      - pdf.md
      - scans.md
      - tracing.md
      - editing.md
      - person.md
      - houses.md
      - page.md
      - cases.md
      - reports.md
      - builder.md
      - sweeps.md
      - synthesis.md
      - facades.md
      - extending.md
  - Reference:
      - commands.md
      - api.md
      - profiles.md
      - packs.md
      - prices.md
      - limits.md
      - glossary.md
  - File formats:
      - plans.md
      - drawings.md
      - dxf.md
      - ifc.md
      - sh3d.md
  - How it works:
      - daily-life.md
      - renovation.md
      - search.md
      - line-work.md
      - architecture.md
      - benchmarks.md
      - references.md
