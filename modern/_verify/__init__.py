"""The final check: is the point where a method stopped really a minimum?"""
