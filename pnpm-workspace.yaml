packages:
  - packages/*
  - apps/*
  - tools/*
saveExact: true
updateNotifier: false
