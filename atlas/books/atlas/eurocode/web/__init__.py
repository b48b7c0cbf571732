"""The atlas on a web site. Its scripts follow the rules that `reading` follows, with figures from the same place."""
