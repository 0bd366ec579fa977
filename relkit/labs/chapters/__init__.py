"""The chapters' labs, a module for each chapter."""
