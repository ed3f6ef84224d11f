"""One wall, as numbers: model/ describes it, thrust/ loads it and checks/ tries it. The words are in reports/wall/."""
