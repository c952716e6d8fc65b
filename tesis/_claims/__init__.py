"""The authors' conclusions, each tried under several conditions."""
