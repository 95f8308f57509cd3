"""From the database to pages, drawings and exports. `site.build_site` puts them together."""
