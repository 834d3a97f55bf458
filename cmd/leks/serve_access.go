package main

import (
	"net"

	"example.com/leks/handlers"
)

// accessFlags say who may use the site.
type accessFlags struct {
	Password string `group:"Hosting" placeholder:"TEXT" help:"Ask every visitor for this password. As LEKS_PASSWORD it stays out of the list of processes."`
	ReadOnly bool   `group:"Hosting" help:"Show only the graphs named at start and the samples, and keep nothing."`
	Inherit  string `group:"Hosting" placeholder:"KEY" help:"Give the uploads made before the data folder was hosted to the visitor with this key."`
}

func (f accessFlags) on(address *net.TCPAddr) handlers.Access {
	return handlers.Access{Exposed: !address.IP.IsLoopback(), Password: f.Password, ReadOnly: f.ReadOnly, Inherit: f.Inherit}
}
