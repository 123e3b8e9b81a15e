"""From a definition to its terms: in this process for the shipped sequences, in others for a user's."""
