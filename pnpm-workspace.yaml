packages:
  - packages/*
  - apps/*
  - tools/*
  - examples/*
saveExact: true
updateNotifier: false
