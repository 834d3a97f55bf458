// Package engine finds intimate-core groups: the lightest connected set of nodes that holds
// some chosen nodes, and in which every member has at least k neighbours.
//
// Open a graph once, then call [Graph.Search] from as many goroutines as you like.
// This is the project's only public Go API.
package engine
