"""The options structure of chapter E04, which some routines of G03 take."""
