// Nobody is signed in, so the files that kept.js holds for an answer must go.

indexedDB.deleteDatabase("tacho");
