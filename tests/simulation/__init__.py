"""A simulated railway that shares no code with the rules.

Crews obey exactly what they are given. Station masters report truthfully and stop any train that an alarm names,
but try anything, in any order. So every danger must be either refused or alarmed.
"""
