{#- Empty, so MkDocs writes none: its own has the day of the build in it. See templates/sitemap.xml. -#}
