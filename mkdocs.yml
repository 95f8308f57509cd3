# `tilebook site` writes finished pages to build/pages and builds them with this file.
# It has no hooks and no plugins, so Zensical builds the same pages.
site_name: Tilebook
site_description: In how many ways can these tiles cover an m x n board?
docs_dir: build/pages
# Only for MkDocs or Zensical run by hand, which empty this folder. `tilebook site` writes build/html.
site_dir: build/preview

theme:
  name: material
  custom_dir: site/theme
  # Material's own fonts come from another host. Ours are in site/assets/fonts.
  font: false
  favicon: assets/logo.svg
  features:
    - content.code.copy
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: custom
      accent: custom
      toggle:
        icon: material/weather-night
        name: Switch to dark mode
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: custom
      accent: custom
      toggle:
        icon: material/white-balance-sunny
        name: Switch to light mode

extra_css:
  - assets/css/fonts.css
  - assets/css/colours.css
  - assets/css/theme.css
  - assets/css/content.css
  - assets/css/search.css

# The site has its own search, which can match a run of terms.
plugins: []

# The header in site/theme does the navigating: thousands of pages in `nav` would slow every one of them.
nav:
  - index.md
validation:
  nav:
    omitted_files: ignore

exclude_docs: |
  *.map
  /assets/javascripts/lunr/

markdown_extensions:
  - attr_list
  - md_in_html
  - pymdownx.superfences
  - toc:
      permalink: "#"
      toc_depth: 2
