"""The atlas under the European codes, in nu, mu and omega, by full second-order analysis."""
