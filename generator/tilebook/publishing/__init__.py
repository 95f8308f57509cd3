"""What people read, in four rooms. Each uses only those before it: typesetting, drawing, exports, pages."""
