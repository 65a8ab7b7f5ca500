"""PAGE 2013 to 2019 in, PAGE 2019 out."""
