#@ CommandService commands
#@ Img image
#@ String (label = "Axes, from X, Y, C, Z and T", value = "XY") order
#@output Object result

// Runs a command, which filters channels and time points apart and estimates what is left out.
// Run it from Fiji's script editor.

import shiftable.Axes
import shiftable.command.BilateralCommand

module = commands.run(BilateralCommand, false, "image", image, "axes", Axes.of(order), "spatial", 3).get()
println module.getOutput("report")
result = module.getOutput("result")
