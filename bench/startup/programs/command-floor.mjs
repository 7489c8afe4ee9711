import "empty-package";

console.log("a.txt", "b.txt", true, 3);
