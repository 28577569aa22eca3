"""Tests of real members, which bear on spans and webs and not on a method of `strength`."""
